"""`actions languages`"""

import click

from actions.cli.loading import json_option, version_option
from actions.cli.reporting import print_json, tell
from actions.descriptions.catalogue import installed, root_of
from actions.descriptions.language import name_and_title
from actions.descriptions.modules import read_modules
from actions.syntax.source import InputError


@click.command("languages")
@json_option
@version_option
def command(as_json: bool) -> None:
    """List the installed languages, and where their descriptions are.

    \b
    Example:
      actions languages
    """
    rows = []
    for name in sorted(installed()):
        try:
            root = root_of(name)
            _, title = name_and_title(read_modules(root), root)
        except InputError as error:
            tell(str(error))  # someone's broken package must not hide the others
            continue
        rows.append({"name": name, "extension": f".{name}", "title": title, "description": str(root)})
    if as_json:
        print_json({"languages": rows})
    else:
        for row in rows:
            print("{name:8} {extension:8} {title}\n                  {description}".format_map(row))
