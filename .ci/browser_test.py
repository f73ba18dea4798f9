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
        r"""
        r"<(?<name>a+)>" => Tag, push(After);
        "!" | eof => End;
        _+ => Text;
        mode After: Initial { "a" => A; "" => Gap, switch(Last); }
        mode Last { "<" => Open, pop; "" => skip, switch(After); }
        """,
        ["<a>", "<", "a", "é", "!", "\ufeff"],
    ),
    (
        r"""r"[-+0-9]+" => Small(i8); r"[-+0-9.e]+" => Real(f64); r"x+" => One(char); "!" => |lex| None;""",
        ["1", "28", "-", "+", ".", "e", "x", "!"],
    ),
    (
        r"""
        r"\ba(?<![é!])b*\b" => Word;
        #[perl] r"\s+(?!\S)|\s++|b{1,2}+" => Piece;
        "<" / !r"!{1,2}é" => Open;
        r"é+" / r"[aé]" => Most;
        """,
        ["a", "b", "é", "€", " ", "\u2003", "<", "!"],
    ),
    (r"""#![bytes] r"(?u)\ba\B" => A; r"(?u:(?<=é))b" => B; r"(?<=\xA9)c" => C;""", ["a", "b", "c", "é", "€"]),
    (r"""#![bytes] r"(?u:\p{Greek})+" => Greek; "a" / !r"(?u:é)" => A; r"[a\xC3]" => Byte(&'s str);""", ["α", "a", "é", "\t"]),
]

CALC = ["examples/calc.lexgen", "--input", "let lx = 1.5e+x; # é"]
C = ["benches/rules/c.lexgen", "--input", "unsigned inx = a->b; /* ** */"]

# Steps through the first frames of a lesson, and lists what a class could not see or read.
UNSEEN = """
    const faults = [];
    for (let frame = 0; frame < Math.min(lesson.length, 45); frame++) {
        show(frame);
        if (byId("figures").getBoundingClientRect().bottom > innerHeight) faults.push([frame, "below the screen"]);
        for (const figure of document.querySelectorAll("figure:not([hidden], #board)")) {
            const pane = figure.querySelector(".pane").getBoundingClientRect();
            const svg = [...figure.querySelectorAll("svg")].find((svg) => svg.checkVisibility());
            const lit = [...svg.querySelectorAll(".node.lit circle")].map((circle) => circle.getBoundingClientRect());
            const isInside = (box) => box.left >= pane.left && box.right <= pane.right && box.top >= pane.top && box.bottom <= pane.bottom;
            if ((lit.length || chosen("lesson") === "run") && !lit.some(isInside)) faults.push([frame, figure.id, "not in view"]);
            if (18 * svg.getScreenCTM().a < 14) faults.push([frame, figure.id, "too small"]);
        }
    }
    return faults;
"""


class Page(unittest.TestCase):
    folder: Path
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or "chromium"
        quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
        flags = ["headless", "no-first-run", *(f"disable-{name}" for name in quiet)]
        for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(f"--{flag}")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)
        screen = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        cls.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)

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

    def choose(self, value: str) -> None:
        self.browser.find_element(By.CSS_SELECTOR, f"label:has([value={value}])").click()

    def point_at(self, selector: str) -> None:
        ActionChains(self.browser).move_to_element(self.browser.find_element(By.CSS_SELECTOR, selector)).perform()

    def is_in_sight(self, selector: str) -> bool:
        """Whether the middle of an element is on the screen, and neither clipped nor covered."""
        script = """const element = document.querySelector(arguments[0]);
            const {x, y, width, height} = element.getClientRects()[0];
            return element.contains(document.elementFromPoint(x + width / 2, y + height / 2))"""
        return self.browser.execute_script(script, selector)

    def narration(self) -> str:
        return self.texts("#narration")[0]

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
        self.choose("dfa")
        self.assertGreater(dfa.size["width"], 1.5 * before)
        self.assertFalse(nfa.is_displayed())

    def test_pointing_at_a_state_shows_what_it_stands_for(self) -> None:
        self.open("--regex", "(a|b)*abb")
        self.point_at("#min .node")
        self.assertEqual(self.texts("#dfa .pointed .name"), ["A", "C"])

    def test_pointing_marks_the_members_that_are_already_lit(self) -> None:
        script = """return [...document.querySelectorAll('#nfa .node circle:first-child, tr[data-state^=nfa]')]
            .map((each) => getComputedStyle(each))
            .map((style) => [style.fill, style.stroke, style.strokeWidth, style.backgroundColor, style.outline])"""
        self.open("--regex", "(a|b)*abb", "--input", "abb")
        for lesson in ("run", "subsets"):
            self.choose(lesson)
            self.click("step")
            before = self.browser.execute_script(script)
            self.point_at("#dfa .node")
            changed = [old != new for old, new in zip(before, self.browser.execute_script(script), strict=True)]
            self.assertEqual(changed, 2 * [state in (0, 1, 2, 4, 7) for state in range(11)], lesson)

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
        subjects.append(([subjects[0][0][0], "--dead-state"], LANGUAGES[0][1]))
        subjects.append((["--regex", "ab*c", "--dead-state"], ["a", "b", "c", "d"]))
        subjects.append((["--regex", r"(ab?)+(?-u:\B)"], ["a", "b", "c"]))
        subjects.append((["--regex", r"(a|\w*?b)+$"], ["a", "b", "é", "\n"]))
        subjects.append((["--nfa", self.file("words.txt", "state id if +\n->p q q -\n*q - - p")], ["id", "if", "+", " ", "i"]))
        script = """return arguments[0].map((text) => new Run(text).attempts.map(
            ({path, why}) => [path.map((visit) => nameOf(visit.state)), why]))"""
        for subject, pieces in subjects:
            self.open(*subject)
            texts = ["".join(chance.choices(pieces, k=chance.randrange(10))) for _ in range(25)]
            for text, attempts in zip(texts, self.browser.execute_script(script, texts), strict=True):
                trace = json.loads(self.explain(*subject, "--format", "json", f"--input={text}"))["trace"]
                expected = [[[step["state"] for step in each["steps"]], each["why"]] for each in trace["attempts"]]
                self.assertEqual(attempts, expected, (subject, text))

    def test_no_state_or_label_covers_another(self) -> None:
        script = """const boxes = (svg) => [...svg.querySelectorAll('.node circle:first-child, .edge rect, .caption')]
            .map((element) => element.getBoundingClientRect().toJSON());
            return [...document.querySelectorAll('svg')].filter((svg) => svg.checkVisibility()).map(boxes)"""
        for subject in (["--regex", r'\p{L}\w*|"([^"\\]|\\.)*"|(a|b)*a(a|b)'], [self.file("r.lexgen", LANGUAGES[2][0])], C):
            self.open(*subject)
            self.choose("all")
            drawings: list[list[dict[str, Any]]] = self.browser.execute_script(script)
            self.assertGreater(sum(map(len, drawings)), 50)
            for a, b in (pair for boxes in drawings for pair in itertools.combinations(boxes, 2)):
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
        self.assertEqual(self.texts("#dfa .node.lit .name"), ["A"])
        self.click("last")
        self.assertIn("The text is accepted.", self.texts("#narration")[0])
        self.assertEqual(len(self.texts("#dfa .node:not(.neighbour)")), 10)

    def test_a_rule_set_keeps_its_lit_state_in_view_and_legible(self) -> None:
        for subject in (CALC, C):
            self.open(*subject)
            for choice in ("run", "all", "subsets", "rounds"):
                self.choose(choice)
                self.assertEqual(self.browser.execute_script(UNSEEN), [], (subject, choice))
        self.open(*CALC)
        self.click("near")
        self.choose("all")
        self.assertEqual(len(self.texts("#dfa .node")), 24)
        self.assertEqual(self.browser.execute_script(UNSEEN), [])

    def test_the_subset_construction_can_be_stepped(self) -> None:
        self.open("--regex", "(a|b)*abb")
        self.choose("subsets")
        self.assertEqual(self.lit()[:2], ["0 1 2 4 7", "A"])
        self.click("step")
        self.assertIn("move(A, a) = {3, 8}", self.texts("#narration")[0])
        self.assertEqual((self.lit()[0], self.texts("#nfa .origin .name")), ("3 8", list("01247")))
        self.assertEqual(self.texts("#board td"), ["→A", "{0, 1, 2, 4, 7}", "?", ""])
        self.click("step")
        self.assertEqual(self.lit()[:2], ["1 2 3 4 6 7 8", "B"])
        self.assertEqual(self.texts("#board .new td"), ["B", "{1, 2, 3, 4, 6, 7, 8}", "", ""])
        self.assertEqual(self.texts("#dfa .unbuilt .name"), list("CDE"))
        self.click("last")
        self.assertEqual("".join(self.texts("#board td:nth-child(n+3)")), "BCBDBCBEBC")

    def test_minimization_can_be_stepped(self) -> None:
        self.open("--regex", "(a|b)*abb")
        self.choose("rounds")
        self.click("step")
        self.assertEqual(self.texts(".groups .origin"), ["{A, B, C, D}"])
        self.assertEqual(self.texts("#board .witness")[-1], "E in {E}")
        self.click("step")
        self.assertEqual(self.texts(".groups span"), ["{A, B, C}", "{D}", "{E}"])
        self.click("last")
        self.assertIn("5 states become 4", self.texts("#narration")[0])
        self.assertTrue(self.browser.find_element(By.ID, "min").is_displayed())

    def test_the_dead_state_can_be_switched_on_and_off(self) -> None:
        self.open("--regex", "ab", "--input", "bb")
        for names, last in ((list("ABC∅"), "∅"), (list("ABC"), "A")):
            self.click("total")
            self.browser.execute_script("go('last')")
            self.assertEqual((self.texts("#min .name"), self.lit()[2]), (names, last))

    def test_the_dead_state_switch_keeps_the_step(self) -> None:
        self.open("--regex", "ab|cb", "--input", "abbb")
        for lesson, steps, words in (
            ("run", 1, "On “a”, A moves to B."),
            ("run", 3, "The text is rejected"),
            ("subsets", 5, "move(B, b)"),
            ("subsets", 9, "Every row is filled"),
            ("rounds", 1, "the states of {A, B, C"),
            ("rounds", 4, "Each group becomes one state"),
        ):
            self.choose(lesson)
            self.browser.execute_script("show(arguments[0])", steps)
            before = self.narration()
            self.assertIn(words, before)
            self.click("total")
            self.assertIn(words, self.narration())
            self.click("total")
            self.assertEqual(self.narration(), before)

    def test_the_switch_returns_to_a_step_that_only_the_dead_state_has(self) -> None:
        self.open("--regex", "ab", "--input", "abbb", "--dead-state")
        self.browser.execute_script("show(4)")
        for words in ("On “b”, B moves to C. It accepts.", "On “b”, ∅ moves to ∅."):
            self.click("total")
            self.assertEqual(self.narration(), words)

    def test_the_switch_says_where_no_dead_state_is_needed(self) -> None:
        for flags in ([], ["--dead-state"]):
            self.open("--regex", "(a|b)*abb", *flags)
            switch = self.browser.find_element(By.ID, "total")
            self.assertEqual((switch.is_enabled(), switch.is_selected()), (False, False))
            self.assertEqual(self.texts("#total + span"), ["No dead state needed"])
            self.assertTrue(self.is_in_sight("#total + span"))
        self.open("--nfa", self.file("trap.txt", "state a b\n->*p p t\nt t t"))
        self.assertIn("Nothing is accepted from {B}, which acts as one.", self.texts(".fact")[-1])
        self.click("total")
        self.assertEqual(self.texts("#min .name"), ["A", "B"])

    def test_a_rejected_text_shows_no_shorter_match(self) -> None:
        self.open("--regex", "ab?", "--input", "aab")
        self.click("step")
        self.assertEqual(self.texts("#tape .matched"), [])
        self.click("last")
        self.assertEqual(self.narration(), "B has no move on “a”. The text is rejected, because it cannot be read to its end.")
        self.assertEqual([self.texts(f"#tape .{kind}") for kind in ("matched", "read", "wrong")], [[], ["a"], ["a"]])

    def test_errors_are_counted_and_can_be_gone_to(self) -> None:
        self.open(CALC[0], "--input", "1 $" + " + 2" * 40 + " ?" + " + 3" * 40)
        self.click("last")
        self.assertEqual(self.texts("#error"), ["2 errors: show the next"])
        for number, symbol in ((1, "$"), (2, "?"), (1, "$")):
            self.click("error")
            self.assertEqual(self.texts("#error, #tape .wrong"), [symbol, f"Error {number} of 2: show the next"])
            self.assertTrue(all(map(self.is_in_sight, ("#error", "#tape .wrong", "#tokens .error:last-child"))))
        self.open(*CALC)
        self.assertEqual(self.texts("#error"), ["No errors"])
        # This error is found at the end of the text, and lies at its start.
        self.open(self.file("modes.lexgen", LANGUAGES[2][0]), "--input", "(" + "x" * 100)
        self.click("error")
        self.assertEqual(self.texts("#tape .wrong"), ["("])
        self.assertTrue(self.is_in_sight("#tape .wrong"))

    def test_the_first_screen_says_why_a_table_is_no_dfa_and_what_is_below(self) -> None:
        self.open("--nfa", self.file("table.txt", "state ε a b\n->p q {p,q} -\n*q - q {p,q}"))
        self.assertIn("It is not a DFA, because state p has an ε-transition", self.texts(".fact")[0])
        self.assertTrue(self.is_in_sight(".fact") and self.is_in_sight("#below a:last-child"))
        self.browser.find_element(By.LINK_TEXT, "and 1 more reason below").click()
        self.assertIn("state q has several targets on b", self.texts("#on-nfa pre")[0])
        self.assertTrue(self.is_in_sight("#on-nfa pre"))
        self.open(*CALC)
        for link in self.browser.find_elements(By.CSS_SELECTOR, "#below a"):
            self.browser.execute_script("scrollTo(0, 0)")
            link.click()
            self.assertTrue(self.is_in_sight(f"{link.get_property('hash')} h2"))

    def test_the_first_screen_says_that_actions_do_not_run(self) -> None:
        self.open(self.file("actions.lexgen", '"a" => |lex| None;'))
        self.assertIn("do not run", self.texts(".caution")[0])
        self.assertTrue(self.is_in_sight(".caution"))

    def test_a_page_with_no_text_shows_its_start_states(self) -> None:
        for subject in (CALC[0], C[0], self.file("modes.lexgen", LANGUAGES[2][0])):
            self.open(subject)
            for choice in (None, "nfa", "min", "near", "dfa", "all", "total"):
                if choice in ("near", "total"):
                    self.click(choice)
                elif choice:
                    self.choose(choice)
                script = """return [...document.querySelectorAll('figure:not([hidden])')].map(({id, classList}) =>
                    `#${id} ${classList.contains('close') ? '.nearby' : ''} [data-state=${id}-${machine.graphs[id].starts[0]}]:not(.neighbour)`)"""
                for start in self.browser.execute_script(script):
                    self.assertTrue(self.is_in_sight(start), (subject, choice, start))

    def test_the_page_cuts_the_random_rule_sets_as_the_engine_does(self) -> None:
        script = """return arguments[0].map((text) => {
            const {symbols, attempts} = new Run(text);
            const offsets = [0];
            for (const {text} of symbols) offsets.push(offsets.at(-1) + (machine.is_bytes ? 1 : new TextEncoder().encode(text).length));
            const tokens = attempts.filter(({error, rule, isPart}) => error || (!isPart && machine.rules[rule]?.outcome === "token"));
            return tokens.map(({error, rule, span}) => [error ? null : machine.rules[rule].name, ...span.map((at) => offsets[at])]);
        })"""
        made = subprocess.run([os.environ["RANDOM_PAGES"], self.folder], stdout=subprocess.PIPE, check=True)
        cases = [json.loads(line) for line in made.stdout.splitlines()]
        self.assertGreaterEqual(len(cases), 40)
        for case in cases:
            self.browser.get(Path(case["page"]).as_uri())
            found = self.browser.execute_script(script, [run["text"] for run in case["runs"]])
            for run, tokens in zip(case["runs"], found, strict=True):
                self.assertEqual(tokens, run["tokens"], (case["rules"], run["text"]))


if __name__ == "__main__":
    unittest.main()
