"""The stored results of the studies, and the page of claims that is made from them."""
