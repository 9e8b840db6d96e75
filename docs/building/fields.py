"""Lists a record's fields in the API reference as one table, with the comments that they have in the source."""

import griffe


class FieldTables(griffe.Extension):
    def on_class_members(self, *, cls: griffe.Class, **_) -> None:
        if not any(decorator.callable_path == "dataclasses.dataclass" for decorator in cls.decorators):
            return
        fields = [f for f in cls.attributes.values() if "property" not in f.labels and not f.name.startswith("_")]
        lines = cls.lines_collection[cls.filepath]
        rows = [f"| `{field.name}` | <code>{_type(field)}</code> | {_comment(field, lines)} |" for field in fields]
        about = cls.docstring.value if cls.docstring else ""
        cls.docstring = griffe.Docstring(
            "\n".join((about, "", "| Field | Type | |", "|---|---|---|", *rows)), parent=cls
        )

    def on_class(self, *, cls: griffe.Class, **_) -> None:
        """Only now, since the constructor's signature is made from the fields."""
        for name, field in list(cls.attributes.items()):
            if "property" not in field.labels and name in cls.members:
                cls.del_member(name)


def _type(field: griffe.Attribute) -> str:
    return str(field.annotation).replace("|", "&#124;").replace("[", "&#91;")


def _comment(field: griffe.Attribute, lines: list[str]) -> str:
    above, own = lines[field.lineno - 2].strip(), lines[field.lineno - 1]
    comment = above.removeprefix("#:") if above.startswith("#:") else own.partition("  # ")[2]
    return comment.strip().replace("|", "&#124;")
