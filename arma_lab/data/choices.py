"""The record of what the reader chose or assumed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from arma_lab.data.errors import DataError, Question, lines_named, listed, quoted
from arma_lab.data.rows import Row


@dataclass
class Choices:
    answers: Mapping[str, str]
    notes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)

    def copy(self) -> "Choices":
        return Choices(self.answers, list(self.notes), list(self.questions))

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def skip(self, rows: Iterable[Row], where: str) -> None:
        """Says which lines give nothing to the series."""
        if written := [row for row in rows if any(row.cells)]:
            lines = lines_named([row.line for row in written])
            start = ":" if len(written) == 1 else ", starting with"
            self.note(f"Skipped {lines}, {where}{start} {quoted(written[0].text)}.")

    def settle(self, key: str, doubt: str, options: Mapping[str, str], assumed: str | None) -> str:
        """The user's answer, else the assumption. With neither, the question is raised."""
        answer = self.answers.get(key)
        if answer is not None and answer not in options:
            if assumed is None:
                raise Question(
                    f"{doubt} The answer {quoted(str(answer))} is none of {listed(list(options))}.",
                    key,
                    options,
                )
            raise DataError(
                f"The answer {quoted(str(answer))} for “{key}” is none of {listed(list(options))}."
            )
        word = answer or assumed
        if word is None:
            *most, last = (text[0].lower() + text[1:] for text in options.values())
            raise Question(f"{doubt} Choose one: {'; '.join(most)}; or {last}.", key, options)
        meaning = options[word][0].lower() + options[word][1:]
        self.note(f"{doubt} {'Chosen' if answer else 'Assumed'}: {meaning}.")
        if doubt not in map(str, self.questions):
            self.questions.append(Question(doubt, key, options, word))
        return word
