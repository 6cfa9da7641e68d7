"""The controls, panels and sentences that the scenes of several pages share."""
