import gc

from springline._cli.main import main


def program() -> None:
    """The `springline` command, which has the process to itself."""
    gc.set_threshold(100_000)  # start-up makes many objects and no garbage
    try:
        main()
    finally:
        gc.freeze()  # spares a last collection of them all


if __name__ == "__main__":
    program()
