"""The Processing algorithms: a package for each toolbox group, and a module for each algorithm."""
