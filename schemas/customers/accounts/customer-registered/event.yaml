summary: Someone opened an account.
