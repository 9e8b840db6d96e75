"""The votes of a term's sightings. Each is a count within one document."""

#: The term's uses, and those of them that are in a name, or that lack the noun which their last word calls for.
USES, IN_NAME, UNFINISHED = "uses", "name", "open"
#: The uses of its first part and of its last, wherever they stand. A part is all its words but one.
FIRST_PART, LAST_PART = "first", "last"
#: With a number below `BUCKETS`, the uses with some word before it or after it. Words share the numbers, so that a
#: term's votes stay few however many neighbours it has had.
BEFORE, AFTER = "<", ">"
BUCKETS = 16
