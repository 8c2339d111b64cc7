summary: An order was cancelled before it shipped.
