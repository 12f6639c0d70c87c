"""The source keeps the shape that makes it easy to read."""

import ast
from collections import Counter
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "pipeline" / "gearwright"
SOURCES = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
TREES = {path: ast.parse(text) for path, text in SOURCES.items()}


def is_packed(node):
    """Whether a statement assigns several names from as many expressions, as `a, b = 1, 2` does."""
    return (
        isinstance(node, ast.Assign)
        and isinstance(node.targets[0], ast.Tuple)
        and isinstance(node.value, ast.Tuple | ast.GeneratorExp | ast.ListComp | ast.IfExp)
    )


def public_definitions(node):
    yield node
    if isinstance(node, ast.Module | ast.ClassDef):
        for child in node.body:
            if isinstance(child, ast.ClassDef | ast.FunctionDef) and not child.name.startswith("_"):
                yield from public_definitions(child)


def test_no_folder_holds_more_than_25_modules():
    counts = Counter(path.parent for path in SOURCES)
    assert {folder.name: count for folder, count in counts.items() if count > 25} == {}


def test_fewer_than_5_in_1000_lines_are_packed_assignments():
    packed = sum(is_packed(node) for tree in TREES.values() for node in ast.walk(tree))
    lines = sum(text.count("\n") for text in SOURCES.values())
    assert 1000 * packed / lines < 5


def test_every_module_and_public_definition_has_a_docstring():
    missing = [
        (path.name, getattr(node, "name", "the module"))
        for path, tree in TREES.items()
        for node in public_definitions(tree)
        if not ast.get_docstring(node)
    ]
    assert missing == []
