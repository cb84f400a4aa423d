import sys

from tbflow.cli.main import main

sys.exit(main())
