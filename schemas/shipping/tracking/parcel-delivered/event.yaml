summary: A carrier handed a parcel over.
