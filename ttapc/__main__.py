import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` puts the working folder first, where a user's csv.py would stand in for the library.
    if not sys.flags.safe_path and Path(sys.path[0]).is_dir() and Path(sys.path[0]).samefile("."):
        del sys.path[0]

    from ttapc.cli import main

    main()
