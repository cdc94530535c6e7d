"""What a solver raises. The caller chooses between a refusal and `out-of-scope`."""

__all__ = ["MechanicsError"]


class MechanicsError(ValueError):
    """The model cannot be solved as it is given."""


class MechanismError(MechanicsError):
    """The structure can move without straining. `place` is an x on a beam, or a node's index in a frame."""

    def __init__(self, message: str, place: float = 0) -> None:
        super().__init__(message)
        self.place = place
