"""The errors that a user can cause and mend. The command line prints them without a traceback."""


class LexacqError(Exception):
    """Something is wrong with an input, a lexicon or a rule file. The message names it and the cause."""


class UsageError(LexacqError, ValueError):
    """The call itself is wrong: an unknown table, format or setting."""
