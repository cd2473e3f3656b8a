"""The public verbs, one a file: from paths and options to a workflow, and from its result to files."""

from windfirm.errors import InputError


class OptionError(InputError):
    """A fault in a verb's options. They are named in backticks, which the command line turns into flags."""
