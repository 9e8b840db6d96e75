"""Which learner this is."""

#: A release raises it when reading old documents again would teach something else. Release 0.1.0 had learner 1.
LEARNER_VERSION = 2
