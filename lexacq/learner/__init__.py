"""The learner: observations of documents become evidence, and evidence becomes entries. It does no I/O."""
