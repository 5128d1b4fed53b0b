"""The source keeps to the layers in the table of docs/internals/architecture.md, and the
modules of the Python package import each other in no cycle.
"""

import ast
import graphlib
import re
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Nothing builds on these, so they do not use each other either.
FRONT_ENDS = ("frontends/cli/", "frontends/python/")
COMMAND_LINE = "frontends/cli/"

LAYER_ROW = re.compile(r"^\| `(\w+)/` \|", re.MULTILINE)
INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)[>"]', re.MULTILINE)
Z3_HEADER = re.compile(r"(sat/)?z3\b|z3_")
STANDARD_HEADER = re.compile(r"[a-z_]+")

COMMENT_OR_LITERAL = re.compile(
    r"""  //[^\n]*
        | /\*.*?\*/
        | \bR"(\w*)\(.*?\)\1"
        | "(?:\\.|[^"\\\n])*"
        | '(?:\\.|[^'\\\n])'
    """,
    re.DOTALL | re.VERBOSE,
)
PRINTS_OR_EXITS = re.compile(
    r"""  \b(?:w?cout|w?cerr|w?clog|stdout|stderr)\b
        | \bfmt::print(?:ln)?\b
        | \b(?:write|dprintf)\(\s*(?:STDOUT_FILENO|STDERR_FILENO|1|2)\b
        | (?<![\w.>])(?:v?printf|puts|putchar|perror|_?exit|_Exit|quick_exit|abort|terminate)\(
    """,
    re.VERBOSE,
)

# The code that a pattern finds, where it is not allowed, and why.
MISPLACED = [
    (PRINTS_OR_EXITS, re.compile(f"(?!{COMMAND_LINE})"), f"only {COMMAND_LINE} may print or exit"),
    (
        re.compile(r"\b(?:make_judge|Scorer|RuleJudge)\b|\bscore(?=\([^)])"),
        re.compile("output/"),
        "output/ judges nothing",
    ),
    (
        re.compile(r"\b(?:dynamic_cast|typeid)\b"),
        re.compile(r"(?!commands/load_grammar\.cpp)"),
        "only commands/load_grammar.cpp may ask which formalism a grammar has",
    ),
]


def layers_of(root):
    page = (root / "docs/internals/architecture.md").read_text(encoding="utf-8")
    section = page.partition("\n## Layers\n")[2].partition("\n## ")[0]
    return LAYER_ROW.findall(section)


def without_comments_and_literals(text):
    return COMMENT_OR_LITERAL.sub(lambda match: "\n" * match[0].count("\n"), text)


def numbered_matches(pattern, text):
    for match in pattern.finditer(text):
        yield text.count("\n", 0, match.start()) + 1, match


def why_not_in_layer(path, header, layers):
    layer = path.partition("/")[0]
    if Z3_HEADER.match(header) and layer != "sat":
        return "only sat/ may use Z3"
    if ".." in header.split("/"):
        return "name the header from src/"
    for front_end in FRONT_ENDS:
        if header.startswith(front_end) and not path.startswith(front_end):
            return f"nothing may use {front_end}"
    folder = header.partition("/")[0]
    used = "frontends" if folder == "propgram" else folder
    if used in layers and layers.index(used) > layers.index(layer):
        return f"{used}/ comes after {layer}/"
    return None


def faults_of_source(text, path, layers):
    for line, match in numbered_matches(INCLUDE, text):
        if reason := why_not_in_layer(path, match[1], layers):
            yield f"{line}: includes {match[1]}: {reason}"
    code = without_comments_and_literals(text)
    for pattern, forbidden_in, reason in MISPLACED:
        if forbidden_in.match(path):
            for line, match in numbered_matches(pattern, code):
                yield f"{line}: {match[0].rstrip('(')}: {reason}"


def faults_of_public_header(text, root):
    for line, match in numbered_matches(INCLUDE, text):
        header = match[1]
        is_public = ".." not in header and (root / "include" / header).is_file()
        if not is_public and not STANDARD_HEADER.fullmatch(header):
            yield f"{line}: includes {header}, which is neither public nor standard"


def cpp_files(folder):
    for path in sorted(folder.rglob("*")):
        if path.suffix in {".cpp", ".hpp", ".h"}:
            yield path, path.read_text(encoding="utf-8")


def faults_of(root):
    layers = layers_of(root)
    faults = []
    for folder in sorted(path for path in (root / "src").iterdir() if path.is_dir()):
        if folder.name not in layers:
            faults.append(
                f"src/{folder.name}/ is not in the table of docs/internals/architecture.md"
            )
            continue
        for path, text in cpp_files(folder):
            name = path.relative_to(root)
            in_src = path.relative_to(root / "src").as_posix()
            faults += [f"{name}:{fault}" for fault in faults_of_source(text, in_src, layers)]
    for path, text in cpp_files(root / "include"):
        name = path.relative_to(root)
        faults += [f"{name}:{fault}" for fault in faults_of_public_header(text, root)]
    return faults


def modules_imported_by(text, modules):
    """Imports in a function or under TYPE_CHECKING count too."""
    names = []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            source = f"propgram.{node.module or ''}".rstrip(".") if node.level else node.module
            names += [f"{source}.{alias.name}" for alias in node.names]
    for name in names:
        package, module, *_ = [*name.split("."), None]
        if package == "propgram":
            yield module if module in modules else "__init__"


def import_cycle(modules):
    """The names along one cycle, or None. `modules` has the text of each by its name."""
    graph = {name: list(modules_imported_by(text, modules)) for name, text in modules.items()}
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def faults_of_made_up(files):
    rows = [f"| `{name}/` | a job |" for name in ["support", "sat", "output", "frontends"]]
    page = "\n".join(["# Title", "## Layers", *rows, "## Other tables", "| `extra/` | no layer |"])
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        always = {
            "docs/internals/architecture.md": page,
            "src/support/a.hpp": "",
            "include/propgram/a.hpp": "",
        }
        for name, text in (always | files).items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text, encoding="utf-8")
        return faults_of(root)


class ThisProject(unittest.TestCase):
    def test_the_layers_are_in_order(self):
        faults = faults_of(ROOT)
        self.assertFalse(faults, "\n" + "\n".join(faults))

    def test_the_python_package_has_no_import_cycle(self):
        paths = sorted((ROOT / "src/frontends/python/propgram").glob("*.py*"))
        modules = {path.stem: path.read_text(encoding="utf-8") for path in paths}
        self.assertIn("_grammar", modules)
        self.assertIsNone(import_cycle(modules))


class MadeUpPackages(unittest.TestCase):
    def test_imports_in_one_direction(self):
        modules = {"__init__": "from . import a, b", "a": "import os\nfrom .b import B", "b": ""}
        self.assertIsNone(import_cycle(modules))

    def test_each_way_to_close_a_cycle(self):
        for text in [
            "from . import a",
            "from .a import A",
            "from . import A",
            "import propgram",
            "import propgram.a",
            "from propgram.a import A",
            "if TYPE_CHECKING:\n    from .a import A",
            "def f():\n    from . import a",
        ]:
            modules = {"__init__": "from .a import A", "a": "from .b import B", "b": text}
            self.assertIn("b", import_cycle(modules) or [], text)


class MadeUpProjects(unittest.TestCase):
    def assert_fault(self, name, text, fault):
        self.assertEqual(faults_of_made_up({name: text}), [f"{name}:{fault}"])

    def test_what_is_allowed(self):
        files = {
            "src/sat/z3/a.cpp": '#include <z3++.h>\n#include "sat/z3/a.hpp"',
            "src/output/a.cpp": '#include <fmt/core.h>\n#include "sat/a.hpp"',
            "src/support/a.cpp": 'f("exit(1)", R"(" stdout)"); // std::cout\nr.exit(); on_exit();',
            "src/frontends/cli/a.cpp": '#include "propgram/a.hpp"\nstd::cerr << 1; std::exit(2);',
            "src/frontends/python/a.cpp": '#include "frontends/api/a.hpp"',
            "include/propgram/b.hpp": '#include <string_view>\n#include "propgram/a.hpp"',
        }
        self.assertEqual(faults_of_made_up(files), [])

    def test_a_later_layer(self):
        self.assert_fault(
            "src/support/deep/a.cpp",
            '\n#include "output/a.hpp"',
            "2: includes output/a.hpp: output/ comes after support/",
        )

    def test_the_public_headers_are_those_of_api(self):
        self.assert_fault(
            "src/output/a.hpp",
            "#include <propgram/a.hpp>",
            "1: includes propgram/a.hpp: frontends/ comes after output/",
        )

    def test_a_path_that_hides_its_layer(self):
        self.assert_fault(
            "src/support/a.cpp",
            '#include "../output/a.hpp"',
            "1: includes ../output/a.hpp: name the header from src/",
        )

    def test_front_ends_that_use_each_other(self):
        for user, used in [("python", "cli"), ("cli", "python")]:
            self.assert_fault(
                f"src/frontends/{user}/a.cpp",
                f'#include "frontends/{used}/a.hpp"',
                f"1: includes frontends/{used}/a.hpp: nothing may use frontends/{used}/",
            )

    def test_a_folder_that_the_table_lacks(self):
        self.assertEqual(
            faults_of_made_up({"src/extra/a.cpp": ""}),
            ["src/extra/ is not in the table of docs/internals/architecture.md"],
        )

    def test_z3_outside_the_solver(self):
        for header in ["z3++.h", "z3.h", "z3_api.h", "sat/z3/context.hpp"]:
            self.assert_fault(
                "src/output/a.cpp",
                f"#include <{header}>",
                f"1: includes {header}: only sat/ may use Z3",
            )

    def test_a_public_header_that_names_another_kind(self):
        for header in ["support/a.hpp", "../src/support/a.hpp", "fmt/core.h", "zlib.h"]:
            self.assert_fault(
                "include/propgram/b.hpp",
                f'#include "{header}"',
                f"1: includes {header}, which is neither public nor standard",
            )

    def test_judging_in_a_renderer(self):
        self.assert_fault(
            "src/output/a.cpp",
            "ranking.score();\njudge.score(tree);",
            "2: score: output/ judges nothing",
        )

    def test_asking_for_the_formalism(self):
        self.assert_fault(
            "src/output/a.cpp",
            "dynamic_cast<const CompiledRules*>(&grammar);",
            "1: dynamic_cast: only commands/load_grammar.cpp may ask which formalism a grammar has",
        )

    def test_printing_or_exiting_outside_the_command_line(self):
        statements = {
            "std::cout << 1;": "cout",
            'std::fputs("a", stderr);': "stderr",
            'fmt::print("a");': "fmt::print",
            'std::printf("a");': "printf",
            "::write(STDERR_FILENO, text, 1);": "write(STDERR_FILENO",
            "f('\"'); std::exit(1); f('\"');": "exit",
            "abort();": "abort",
        }
        for statement, name in statements.items():
            self.assert_fault(
                "src/frontends/python/a.cpp",
                f"/* two\nlines */\n{statement}",
                f"3: {name}: only frontends/cli/ may print or exit",
            )
