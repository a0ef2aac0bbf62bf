"""The plugin: SageMath's own matrices over number fields, computed by cyclofield.

Importing it changes nothing, and does not import SageMath.
"""

from cyclofield.sage.switch import disable, enable, enabled, status

__all__ = ["disable", "enable", "enabled", "status"]
