"""Other processes. `running` starts and ends any program, and `child` talks to a Python that `launch` has set up."""
