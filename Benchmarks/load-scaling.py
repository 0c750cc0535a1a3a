#!/usr/bin/env python3
"""Measures how load time and peak memory grow with the size of a model, and prints a Markdown table.

    dotnet build Cli -c Release && Benchmarks/load-scaling.py

It writes each file to a temporary folder (up to 0.8 GB at a time), runs `raster info` on it, and deletes it. The
figures are those of the whole process; the rates leave out what the same command costs on a tiny file.
"""
import argparse
import json
import math
import os
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path


class Terrain:
    """A square grid of hills with at least the given number of triangles, produced a row at a time."""

    def __init__(self, triangles):
        self.cells = math.ceil(math.sqrt(triangles / 2))
        self.side = self.cells + 1
        self.vertices, self.triangles = self.side**2, 2 * self.cells**2

    def row(self, y):
        """Position and normal of each vertex."""
        for x in range(self.side):
            u, v = x / self.cells, y / self.cells
            dx, dy = math.cos(20 * u) * math.sin(20 * v), math.sin(20 * u) * math.cos(20 * v)
            length = math.sqrt(dx * dx + dy * dy + 1)
            yield u, v, math.sin(20 * u) * math.sin(20 * v) / 20, -dx / length, -dy / length, 1 / length

    def faces(self, y):
        """The triangles between this row and the next."""
        for corner in range(y * self.side, y * self.side + self.cells):
            yield corner, corner + 1, corner + self.side + 1
            yield corner, corner + self.side + 1, corner + self.side

    def write_vertices(self, file, encode):
        for y in range(self.side):
            file.write(b"".join(encode(*vertex) for vertex in self.row(y)))

    def write_faces(self, file, encode):
        for y in range(self.cells):
            file.write(b"".join(encode(*face) for face in self.faces(y)))


def write_obj(file, triangles):
    terrain = Terrain(triangles)
    terrain.write_vertices(file, lambda *vertex: b"v %.6f %.6f %.6f\nvn %.4f %.4f %.4f\n" % vertex)
    terrain.write_faces(file, lambda a, b, c: b"f %d//%d %d//%d %d//%d\n" % (a + 1, a + 1, b + 1, b + 1, c + 1, c + 1))


def write_stl(file, triangles):
    terrain = Terrain(triangles)
    file.write(bytes(80) + struct.pack("<I", terrain.triangles))
    triple = struct.Struct("<3f").pack

    def packed(y):
        return [(triple(*vertex[:3]), triple(*vertex[3:])) for vertex in terrain.row(y)]

    upper = packed(0)
    for y in range(1, terrain.side):
        lower, upper = upper, packed(y)
        both = lower + upper
        file.write(b"".join(both[a][1] + both[a][0] + both[b][0] + both[c][0] + b"\0\0" for a, b, c in terrain.faces(0)))


def write_ply(file, triangles):
    terrain = Terrain(triangles)
    properties = "".join(f"property float {name}\n" for name in ("x", "y", "z", "nx", "ny", "nz"))
    file.write(
        f"ply\nformat binary_little_endian 1.0\nelement vertex {terrain.vertices}\n{properties}"
        f"element face {terrain.triangles}\nproperty list uchar int vertex_indices\nend_header\n".encode()
    )
    face = struct.Struct("<B3i").pack
    terrain.write_vertices(file, struct.Struct("<6f").pack)
    terrain.write_faces(file, lambda a, b, c: face(3, a, b, c))


def write_glb(file, triangles, nodes=({"mesh": 0},)):
    terrain = Terrain(triangles)
    vertex_bytes, index_bytes = 24 * terrain.vertices, 12 * terrain.triangles
    vectors = {"bufferView": 0, "componentType": 5126, "count": terrain.vertices, "type": "VEC3"}
    text = json.dumps({
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": nodes,
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1}, "indices": 2}]}],
        "accessors": [
            {**vectors, "min": [0, 0, -0.05], "max": [1, 1, 0.05]},
            {**vectors, "byteOffset": 12},
            {"bufferView": 1, "componentType": 5125, "count": 3 * terrain.triangles, "type": "SCALAR"},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": vertex_bytes, "byteStride": 24},
            {"buffer": 0, "byteOffset": vertex_bytes, "byteLength": index_bytes},
        ],
        "buffers": [{"byteLength": vertex_bytes + index_bytes}],
    }).encode()
    text += b" " * (-len(text) % 4)
    file.write(struct.pack("<4s3I4s", b"glTF", 2, 28 + len(text) + vertex_bytes + index_bytes, len(text), b"JSON") + text)
    file.write(struct.pack("<I4s", vertex_bytes + index_bytes, b"BIN\0"))
    terrain.write_vertices(file, struct.Struct("<6f").pack)
    terrain.write_faces(file, struct.Struct("<3I").pack)


def write_nodes(file, count):
    """A tree in which every node has a name, a place, the same small mesh and up to ten children."""
    nodes = [{"name": f"part {index}", "mesh": 0, "translation": [index % 10, 1, index % 7]} for index in range(count)]
    for index in range(1, count):
        nodes[(index - 1) // 10].setdefault("children", []).append(index)
    write_glb(file, 2, nodes)


# Title, extension, writer, and what the size counts.
FORMATS = {
    "obj": ("OBJ", ".obj", write_obj, "triangles"),
    "stl": ("STL, binary", ".stl", write_stl, "triangles"),
    "ply": ("PLY, binary", ".ply", write_ply, "triangles"),
    "glb": ("GLB", ".glb", write_glb, "triangles"),
    "nodes": ("glTF nodes", ".glb", write_nodes, "nodes"),
}


def run(command):
    """Seconds and peak resident bytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def measure(kind, size, options):
    """The file's bytes, and the medians of the seconds and peak bytes that loading it takes."""
    _, extension, write, _ = FORMATS[kind]
    with tempfile.TemporaryDirectory(prefix="raster-scaling-") as folder:
        path = Path(folder, kind + extension)

        # Written by a child, because a process starts with its parent's peak memory.
        if (writer := os.fork()) == 0:
            with path.open("wb") as file:
                write(file, size)
            os._exit(0)
        if os.waitpid(writer, 0)[1] != 0:
            sys.exit(f"could not write {path}")

        seconds, peaks = zip(*(run([options.raster, "info", str(path)]) for _ in range(options.runs)))
        return path.stat().st_size, statistics.median(seconds), statistics.median(peaks)


def main():
    built = Path(__file__).resolve().parents[1] / "Cli/bin/Release/net10.0/raster"
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--formats", nargs="+", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--triangles", nargs="+", type=int, default=[1_000_000, 3_000_000, 10_000_000])
    parser.add_argument("--nodes", nargs="+", type=int, default=[15_000, 50_000, 150_000])
    parser.add_argument("--runs", type=int, default=3, help="the median of this many runs is reported")
    parser.add_argument("--raster", default=os.environ.get("RASTER", str(built)), help="the program to measure")
    options = parser.parse_args()

    print("| Format | Size | File (MB) | Time (s) | Peak memory (MB) | ns each | Bytes each |")
    print("|---|---|---:|---:|---:|---:|---:|")
    for kind in options.formats:
        title, _, _, unit = FORMATS[kind]
        _, idle_seconds, idle_peak = measure(kind, 2, options)
        for size in getattr(options, unit):
            length, seconds, peak = measure(kind, size, options)
            print(
                f"| {title} | {size:,} {unit} | {length / 1e6:,.0f} | {seconds:.2f} | {peak / 1e6:,.0f} "
                f"| {(seconds - idle_seconds) / size * 1e9:,.0f} | {(peak - idle_peak) / size:,.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
