"""The planner's commands: `check`, `run`, `explain` and `report`, in the order of use."""
