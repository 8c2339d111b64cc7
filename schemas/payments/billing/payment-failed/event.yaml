summary: A payment was declined or could not be made.
