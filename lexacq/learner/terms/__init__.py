"""Recurring multiword terms, proposed for a person to judge."""
