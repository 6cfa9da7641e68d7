"""Lectures: their file, what each slide shows at each step, and the decks made from them."""
