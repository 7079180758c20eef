"""Losp: a scripting language whose expressions emit any number of values."""

from interpreter.dialects.losp.conversion import ObjectLiteral, emit
from interpreter.dialects.losp.dialect import DIALECT
from interpreter.dialects.losp.host.api import Host
from interpreter.dialects.losp.host.calls import OperatorCall
from interpreter.dialects.losp.host.objects import MappingObject, PropertyObject, ReflectedObject
from interpreter.dialects.losp.host.results import AsyncResult, ErrorResult, ValueResult
from interpreter.dialects.losp.operator_table import OperatorNode
from interpreter.dialects.losp.values import Opaque, ScriptObject

__all__ = [
    "DIALECT",
    "AsyncResult",
    "ErrorResult",
    "Host",
    "MappingObject",
    "ObjectLiteral",
    "Opaque",
    "OperatorCall",
    "OperatorNode",
    "PropertyObject",
    "ReflectedObject",
    "ScriptObject",
    "ValueResult",
    "emit",
]
