"""The settings file, which holds what a nightly run would otherwise need as options."""
