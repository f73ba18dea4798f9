"""Holds the `python` example to `tokenize` on every file of this Python's standard library.

Usage: python3.11 compare.py PATH_OF_THE_BUILT_EXAMPLE
"""

import io
import subprocess
import sys
import sysconfig
import tokenize
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import accumulate, zip_longest
from pathlib import Path
from typing import NamedTuple


class Outcome(NamedTuple):
    tokens: int = 0
    refusal: str | None = None
    difference: str | None = None


def expected_tokens(text: str) -> list[str]:
    """The tokens of `tokenize` in the example's spelling: a span of UTF-8 bytes and a kind."""
    lines = io.StringIO(text, newline="\n").readlines() + [""]
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    tokens = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        is_error = token.type == tokenize.ERRORTOKEN
        # It calls the blanks before a bad character errors too.
        if not (is_error and token.string.isspace()):
            kind = "ERROR" if is_error else tokenize.tok_name[token.type]
            tokens.append(f"{offset(*token.start)}..{offset(*token.end)}\t{kind}")
    return tokens


def compare(example: str, path: Path) -> Outcome:
    data = path.read_bytes()
    try:
        text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        expected = expected_tokens(text)
    except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
        return Outcome(refusal=f"{path}: {error}")
    output = subprocess.run([example, "/dev/stdin"], input=text.encode(), stdout=subprocess.PIPE, check=True)
    ours = [line.rpartition("\t")[0].upper() for line in output.stdout.decode().split("\n")[:-1]]
    for theirs, our in zip_longest(expected, ours):
        if theirs != our:
            return Outcome(difference=f"{path}: tokenize has {theirs!r}, the example {our!r}")
    return Outcome(tokens=len(expected))


def main() -> int:
    if sys.version_info[:2] != (3, 11) or len(sys.argv) != 2:
        sys.exit(__doc__)
    library = Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(partial(compare, sys.argv[1]), paths, chunksize=8))
    for outcome in outcomes:
        if outcome.refusal:
            print("tokenize itself refuses", outcome.refusal)
        if outcome.difference:
            print("DIFFERENT", outcome.difference)
    same = [outcome.tokens for outcome in outcomes if outcome.tokens]
    different = sum(outcome.difference is not None for outcome in outcomes)
    print(f"Python {sys.version.split()[0]}: {len(same)} files with {sum(same)} tokens agree, {different} differ")
    return 0 if len(same) > 400 and not different else 1


if __name__ == "__main__":
    sys.exit(main())
