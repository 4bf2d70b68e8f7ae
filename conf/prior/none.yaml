# The misfit alone
