"""The functions that `lexacq` exports. Each command is a thin call of the one of its name."""
