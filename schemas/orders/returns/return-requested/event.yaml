summary: A customer asked to send items back.
