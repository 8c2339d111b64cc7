summary: A customer changed their default address.
compatibility: full
