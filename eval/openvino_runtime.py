"""Runs an ONNX file in OpenVINO on the CPU, through its C library.

The library is all that conda-forge's libopenvino packages hold. It is sought beside this
Python, and then on the system.
"""
import ctypes
import pathlib
import sys
from ctypes import POINTER, byref, c_char_p, c_int64, c_size_t, c_void_p

import numpy


class Shape(ctypes.Structure):
    _fields_ = [("rank", c_int64), ("dims", POINTER(c_int64))]


class Version(ctypes.Structure):
    _fields_ = [("build", c_char_p), ("description", c_char_p)]


class OpenVinoError(Exception):
    """OpenVINO refused a graph, or failed to run it."""


BESIDE_PYTHON = pathlib.Path(sys.prefix, "lib").glob("libopenvino_c.so*")
LIBRARY = ctypes.CDLL(str(next(BESIDE_PYTHON, "libopenvino_c.so")))
LIBRARY.ov_get_last_err_msg.restype = c_char_p


def call(function, *arguments):
    if getattr(LIBRARY, function)(*arguments) != 0:
        raise OpenVinoError(LIBRARY.ov_get_last_err_msg().decode().strip())


def fetch(function, *arguments, kind=c_void_p):
    """Calls a function whose last parameter points to its result."""
    result = kind()
    call(function, *arguments, byref(result))
    return result


def version():
    return fetch("ov_get_openvino_version", kind=Version).build.decode()


class Graph:
    """A compiled graph with one input of floats."""

    def __init__(self, path):
        core = fetch("ov_core_create")
        # On some processors OpenVINO would otherwise compute in 16 bits.
        call("ov_core_set_property", core, b"CPU", b"INFERENCE_PRECISION_HINT", b"f32", None)
        file, no_options = str(path).encode(), c_size_t(0)
        model = fetch("ov_core_compile_model_from_file", core, file, b"CPU", no_options)
        self.request = fetch("ov_compiled_model_create_infer_request", model)

    def run(self, values, output_types):
        """The outputs that a dictionary from names to NumPy types asks for."""
        tensor = fetch("ov_infer_request_get_input_tensor", self.request)
        sizes = (c_int64 * values.ndim)(*values.shape)
        call("ov_tensor_set_shape", tensor, Shape(values.ndim, sizes))
        data = values.astype(numpy.float32).tobytes()
        ctypes.memmove(fetch("ov_tensor_data", tensor), data, len(data))
        call("ov_infer_request_infer", self.request)
        return {name: self.output(name, kind) for name, kind in output_types.items()}

    def output(self, name, kind):
        tensor = fetch("ov_infer_request_get_tensor", self.request, name.encode())
        shape = fetch("ov_tensor_get_shape", tensor, kind=Shape)
        size = fetch("ov_tensor_get_byte_size", tensor, kind=c_size_t).value
        data = ctypes.string_at(fetch("ov_tensor_data", tensor), size)
        return numpy.frombuffer(data, kind).reshape(shape.dims[:shape.rank])
