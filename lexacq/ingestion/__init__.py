"""A run: documents are stored, sorted from their copies, tagged, and then counted as evidence.

`run.perform_run` is the whole job, from top to bottom. `intake` is its first step and `pipeline` has the others,
which `undo` and `relearning` use too. `learning` is its last, and `crew` shares the `workers`' tasks out.
"""
