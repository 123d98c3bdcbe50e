"""Finds the names that C++ headers declare. It reads only as much of the language as ours use."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Union

SKIPPED = r"""//[^\n]*|/\*.*?\*/|^\s*#[^\n]*|\[\[.*?\]\]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'"""
TOKEN = re.compile(SKIPPED + r"|(\d[\w.']*|\w+|::|->|\S)", re.DOTALL | re.MULTILINE)


@dataclass
class Group:
    """What stands between a pair of brackets."""

    bracket: str
    items: list[Union[str, "Group"]] = field(default_factory=list)


Item = str | Group


@dataclass(frozen=True)
class Name:
    word: str
    owner: Union["Name", None]
    hidden: bool  # in `detail`, or private
    header: str

    def __str__(self) -> str:
        return f"{self.owner}::{self.word}" if self.owner else self.word


def tree_of(source: str) -> list[Item]:
    stack = [Group("")]
    tokens: list[str] = TOKEN.findall(source)
    for token in filter(None, tokens):
        if token in "({[":
            stack.append(Group(token))
            stack[-2].items.append(stack[-1])
        elif token in ")}]":
            stack.pop()
        else:
            stack[-1].items.append(token)
    return stack[0].items


def flatten(items: list[Item]) -> Iterator[str]:
    for item in items:
        yield from flatten(item.items) if isinstance(item, Group) else [item]


def opens(item: Item, bracket: str) -> bool:
    return isinstance(item, Group) and item.bracket == bracket


def statements(items: list[Item]) -> Iterator[list[Item]]:
    """Parts them after a semicolon, a body, or an access label."""
    start = 0
    for end, (item, following) in enumerate(zip(items, [*items[1:], ""]), 1):
        ends_body = opens(item, "{") and following not in (",", ";", ".") and not opens(following, "{")
        is_label = item == ":" and items[start] in ("public", "protected", "private")
        if item == ";" or ends_body or is_label:
            yield items[start:end]
            start = end


def head_of(statement: list[Item]) -> list[str]:
    """The tokens up to the parameters, the value or the body, less template arguments and constraints."""
    head: list[str] = []
    depth = 0
    for item in statement:
        if item in ("<", ">"):
            depth += 1 if item == "<" else -1
        elif depth > 0 or (opens(item, "(") and head[-1:] == ["requires"]):
            continue
        elif isinstance(item, Group) or item in ("=", ";"):
            break
        elif item == "operator":
            return []
        elif item != "template":
            head.append(item)
    return head


class Headers:
    """The names of all headers that it has read."""

    def __init__(self) -> None:
        self.names: list[Name] = []
        self.bases: dict[str, set[str]] = {}
        self.private_types: set[tuple[Name | None, str]] = set()  # declared in a class, defined outside it
        self.header = ""

    def read(self, source: str, header: str) -> None:
        self.header = header
        self.read_scope(tree_of(source), None, "public")

    def public_names(self) -> Iterator[tuple[Name, set[str]]]:
        """Each with the types through which it is reached, for a base in `detail` shows in its heirs."""
        for name in self.names:
            owners = self.visible_as(name.owner) if name.owner else set()
            if not name.hidden and (name.owner is None or owners):
                yield name, owners

    def visible_as(self, owner: Name) -> set[str]:
        if owner.owner is not None:
            return {owner.word} if not owner.hidden and self.visible_as(owner.owner) else set()
        heirs = [n for n in self.names if n.owner is None and owner.word in self.bases.get(n.word, ())]
        return set().union(*map(self.visible_as, heirs)) if owner.hidden else {owner.word}

    def read_scope(self, items: list[Item], owner: Name | None, access: str) -> None:
        for statement in statements(items):
            head = head_of(statement)
            body = next((item for item in statement if isinstance(item, Group)), Group(""))
            if not head or head[0] in ("friend", "static_assert"):
                continue
            if head[0] in ("public", "protected", "private"):
                access = head[0]
            elif head[0] == "namespace":
                self.read_scope(body.items, None, "private" if "detail" in head else access)
            elif {"class", "struct", "enum", "union"} & set(head):
                if body.bracket == "{":
                    self.read_type(head, body, owner, access)
                elif owner is not None and access == "private":
                    self.private_types.add((owner, head[-1]))
            else:
                self.read_member(head, statement, owner, access)

    def read_type(self, head: list[str], body: Group, owner: Name | None, access: str) -> None:
        colon = head.index(":") if ":" in head else len(head)
        words = [word for word in head[:colon] if word != "final"]
        if "std" in words:  # a specialization of a standard template declares no name
            return
        if words == ["union"]:  # it has no name, and its members are its owner's
            self.read_scope(body.items, owner, access)
            return
        if words[-2] == "::":
            owner = next(name for name in self.names if name.word == words[-3])
            access = "private" if (owner, words[-1]) in self.private_types else access
        name = Name(words[-1], owner, not self.is_open(owner, access), self.header)
        self.names.append(name)
        if "enum" in head:
            for before, item in zip([",", *body.items], body.items):
                if before == "," and isinstance(item, str):
                    self.names.append(Name(item, name, False, self.header))
            return
        for base in " ".join(head[colon + 1:]).split(","):
            if base.split()[:1] == ["public"] or (base and "struct" in head and "private" not in base):
                self.bases.setdefault(name.word, set()).add(base.split()[-1])
        self.read_scope(body.items, name, "private" if "class" in head else "public")

    def read_member(self, head: list[str], statement: list[Item], owner: Name | None, access: str) -> None:
        is_constructor = "~" in head or (owner is not None and head[-1] == owner.word)
        # An override, a refusal, or a name that is declared elsewhere.
        is_repeat = "override" in statement or "delete" in statement or head[-2:-1] == ["::"]
        is_for_the_library = access == "protected" and "detail" in head
        if not (is_constructor or is_repeat or is_for_the_library):
            self.names.append(Name(head[-1], owner, not self.is_open(owner, access), self.header))

    @staticmethod
    def is_open(owner: Name | None, access: str) -> bool:
        return access == "public" or (access == "protected" and owner is not None and not owner.hidden)
