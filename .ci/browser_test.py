"""The page of `lexgen explain`, used as a person uses it. `.ci/browser` runs this."""

import itertools
import json
import os
import random
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

WORDS = r"""
    "if" => If;
    r"[a-z]+" => Name;
    r"[0-9]+" => Int;
    r"[0-9]+\.[0-9]+" => Float;
    "." => Dot;
    " " => skip;
"""

# Each rule set, and the pieces that its random texts are made of.
LANGUAGES = [
    (WORDS, ["if", "x", "1", ".", " ", "?", "\ufeff", "😀"]),
    (
        r"""
        r"^#.*$" => Line;
        r"a+" / r"a*b+c" => Head;
        r"[ab]" / !r"[céx]" => Lone;
        r"<.*?>" => Tag;
        r"(?-u:\b)c" => C;
        r"\s" => skip;
        _ => Other;
        """,
        ["#", "a", "b", "c", "é", "<", ">", "\n", "\r", " "],
    ),
    (
        r"""
        "(" => Open, push(Inner);
        ")" => Close, pop;
        "'" => more, switch(Text);
        mode Inner { "(" => skip, push(Inner); ")" => Close, pop; "x" => X; "!" => skip, switch(Last); }
        mode Text { "'" => Str, switch(Initial); r"[^'!]" => more; }
        mode Last { "x" => X; eof => End, pop; }
        """,
        ["(", ")", "'", "x", "!"],
    ),
    (
        r"""r"[-+0-9]+" => Small(i8); r"[-+0-9.e]+" => Real(f64); r"x+" => One(char); "!" => |lex| None;""",
        ["1", "28", "-", "+", ".", "e", "x", "!"],
    ),
    (r"""#![bytes] r"(?u:\p{Greek})+" => Greek; "a" / !r"(?u:é)" => A; r"[a\xC3]" => Byte(&'s str);""", ["α", "a", "é", "\t"]),
]


class Page(unittest.TestCase):
    folder: Path
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or "chromium"
        quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
        flags = ["headless", "no-first-run", "window-size=1280,860", *(f"disable-{name}" for name in quiet)]
        for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(f"--{flag}")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        # A script's error, and a request that the page's policy refused, both show here.
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource')"), [])

    def explain(self, *arguments: str) -> str:
        done = subprocess.run([os.environ["LEXGEN"], "explain", *arguments], capture_output=True, encoding="utf-8")
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return done.stdout

    def file(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return str(self.folder / name)

    def open(self, *arguments: str) -> None:
        self.browser.get(Path(self.file("page.html", self.explain(*arguments, "--format", "html"))).as_uri())

    def texts(self, selector: str) -> list[str]:
        script = "return [...document.querySelectorAll(arguments[0])].map((element) => element.textContent)"
        return self.browser.execute_script(script, selector)

    def lit(self) -> list[str]:
        return [" ".join(self.texts(f"#{stage} .node.lit .name")) for stage in ("nfa", "dfa", "min")]

    def click(self, button: str) -> None:
        self.browser.find_element(By.ID, button).click()

    def test_stepping_lights_the_states_in_all_three_automata(self) -> None:
        self.open("--regex", "(a|b)*abb")
        self.assertEqual([len(self.texts(f"#{stage} .node")) for stage in ("nfa", "dfa", "min")], [11, 5, 4])
        self.browser.find_element(By.ID, "text").send_keys("babb")
        self.assertEqual(self.lit(), ["0 1 2 4 7", "A", "A"])
        self.browser.find_element(By.ID, "text").send_keys(Keys.ENTER)
        self.assertEqual(self.lit(), ["1 2 4 5 6 7", "C", "A"])
        self.click("step")
        self.assertEqual(self.lit(), ["1 2 3 4 6 7 8", "B", "B"])
        self.assertEqual(self.texts("#dfa .edge.lit"), ["a"])
        self.assertEqual(self.texts("tr.lit[data-state^=dfa] td:first-child"), ["B"])
        ActionChains(self.browser).send_keys(Keys.ARROW_LEFT).perform()
        self.assertEqual(self.lit()[1], "C")
        self.click("last")
        self.assertEqual(self.lit(), ["1 2 4 5 6 7 10", "E", "E"])
        self.assertIn("The text is accepted.", self.texts("#narration")[0])
        self.click("play")
        WebDriverWait(self.browser, 10, poll_frequency=0.1).until(lambda _: self.lit()[1] in "BC")

    def test_the_textbook_case_fits_a_projector(self) -> None:
        self.open("--regex", "(a|b)*abb", "--input", "abb")
        script = "return document.querySelector('.figures').getBoundingClientRect().bottom <= innerHeight"
        self.assertTrue(self.browser.execute_script(script))

    def test_one_drawing_can_be_enlarged(self) -> None:
        self.open("--regex", "(a|b)*abb")
        dfa, nfa = (self.browser.find_element(By.CSS_SELECTOR, f"#{stage} svg") for stage in ("dfa", "nfa"))
        before = dfa.size["width"]
        self.browser.find_element(By.CSS_SELECTOR, "label:has([value=dfa])").click()
        self.assertGreater(dfa.size["width"], 1.5 * before)
        self.assertFalse(nfa.is_displayed())

    def test_pointing_at_a_state_shows_what_it_stands_for(self) -> None:
        self.open("--regex", "(a|b)*abb")
        ActionChains(self.browser).move_to_element(self.browser.find_element(By.CSS_SELECTOR, "#min .node")).perform()
        self.assertEqual(self.texts("#dfa .pointed .name"), ["A", "C"])

    def test_a_rule_set_shows_its_tokens_and_why(self) -> None:
        self.open(self.file("rules.lexgen", WORDS), "--input", "if 1.x?")
        for _ in range(3):
            self.click("step")
        self.assertIn("As long, but later in the rules: rule 2 (Name).", self.texts("#narration")[0])
        self.click("last")
        self.assertEqual(self.texts("#tokens span"), ["If “if”", "skip “ ”", "Int “1”", "Dot “.”", "Name “x”", "error “?”"])

    def test_the_page_runs_a_text_as_the_command_line_does(self) -> None:
        chance = random.Random(1)
        subjects = [([self.file(f"{n}.lexgen", rules)], pieces) for n, (rules, pieces) in enumerate(LANGUAGES)]
        subjects.append((["--regex", r"(a|\w*?b)+$"], ["a", "b", "é", "\n"]))
        subjects.append((["--nfa", self.file("words.txt", "state id if +\n->p q q -\n*q - - p")], ["id", "if", "+", " ", "i"]))
        script = """return arguments[0].map((text) => new Run(text).attempts.map(
            ({path, why}) => [path.map((visit) => letters(visit.state)), why]))"""
        for subject, pieces in subjects:
            self.open(*subject)
            texts = ["".join(chance.choices(pieces, k=chance.randrange(10))) for _ in range(25)]
            for text, attempts in zip(texts, self.browser.execute_script(script, texts), strict=True):
                trace = json.loads(self.explain(*subject, "--format", "json", f"--input={text}"))["trace"]
                expected = [[[step["state"] for step in each["steps"]], each["why"]] for each in trace["attempts"]]
                self.assertEqual(attempts, expected, (subject, text))

    def test_no_state_or_label_covers_another(self) -> None:
        script = """return [...document.querySelectorAll('.node circle:first-child, .edge text, .caption')]
            .map((element) => element.getBoundingClientRect().toJSON())"""
        for subject in (["--regex", r'\p{L}\w*|"([^"\\]|\\.)*"|(a|b)*a(a|b)'], [self.file("r.lexgen", LANGUAGES[2][0])]):
            self.open(*subject)
            boxes: list[dict[str, Any]] = self.browser.execute_script(script)
            self.assertGreater(len(boxes), 50)
            for a, b in itertools.combinations(boxes, 2):
                width = min(a["right"], b["right"]) - max(a["left"], b["left"])
                height = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                self.assertLess(min(width, height), 2, (subject, a, b))

    def test_markup_in_names_stays_text(self) -> None:
        names = ["</script><i>", '<!--&amp;\\N"']
        table = self.file("table.txt", f"state\t<\n->{names[0]}\t{names[1]}\n*{names[1]}\t-\n")
        self.open("--nfa", table, "--input", "<i></script>")
        self.assertEqual(self.texts("#nfa .name"), names)
        self.assertEqual(self.browser.find_element(By.ID, "text").get_property("value"), "<i></script>")
        self.assertEqual(self.texts("i"), [])

        dot = self.explain("--nfa", table, "--format", "dot", "--stage", "nfa")
        svg = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, encoding="utf-8", check=True).stdout
        self.assertCountEqual([text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")], [*names, "<"])

    def test_an_automaton_too_large_to_draw_still_runs(self) -> None:
        self.open("--regex", "[ab]*a[ab]{8}", "--input", "abbbbbbbb")
        self.assertIn("too large to draw", self.texts("#min .summary")[0])
        self.click("last")
        self.assertIn("The text is accepted.", self.texts("#narration")[0])


if __name__ == "__main__":
    unittest.main()
