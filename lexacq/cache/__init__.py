"""Tables of strings in the cache folder, which cost what is read of them and what changes in them."""
