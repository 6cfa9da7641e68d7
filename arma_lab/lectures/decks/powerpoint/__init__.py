"""A deck for PowerPoint, whose titles, words, equations, tables and notes can be edited."""

from arma_lab.lectures.decks.powerpoint.deck import Deck

__all__ = ["Deck"]
