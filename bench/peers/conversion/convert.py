"""Converts published Whisper weights for a peer, with that peer's own tools."""

import argparse
from pathlib import Path

import onnx
import onnxslim
from ctranslate2.converters import TransformersConverter
from onnxruntime.quantization import QuantType, quantize_dynamic
from onnxruntime.quantization.matmul_nbits_quantizer import MatMulNBitsQuantizer
from optimum.exporters.onnx import main_export

# Quantised convolutions take only unsigned weights, and signed ones are faster elsewhere.
GRAPHS = {"encoder_model": QuantType.QUInt8, "decoder_model_merged": QuantType.QInt8}


def for_faster_whisper(repository: str, folder: Path) -> None:
    converter = TransformersConverter(
        repository, copy_files=["tokenizer.json", "preprocessor_config.json"]
    )
    converter.convert(str(folder), quantization="int8", force=True)


def for_transformers_js(repository: str, folder: Path) -> None:
    """Writes fp32, q8 and q4, under the names that transformers.js looks for."""
    main_export(
        repository, folder, task="automatic-speech-recognition-with-past", do_validation=False
    )
    (folder / "onnx").mkdir()
    for graph, weight_type in GRAPHS.items():
        full = folder / "onnx" / f"{graph}.onnx"
        onnx.save(onnxslim.slim(str(folder / full.name)), full)
        write_eight_bits(full, weight_type)
        four_bits = MatMulNBitsQuantizer(onnx.load(full), block_size=32, is_symmetric=True)
        four_bits.process()
        onnx.save(four_bits.model.model, full.with_stem(f"{graph}_q4"))
    for exported in folder.glob("*.onnx"):
        exported.unlink()


def write_eight_bits(full: Path, weight_type: QuantType) -> None:
    model = onnx.load(full)
    for node in model.graph.node:
        for attribute in node.attribute:
            transpose_embedding_last(attribute.g)
    target = full.with_stem(f"{full.stem}_quantized")
    quantize_dynamic(model, target, weight_type=weight_type, extra_options={"EnableSubgraph": True})


def transpose_embedding_last(branch: onnx.GraphProto) -> None:
    """The quantiser keeps an fp32 copy of a table that it meets in a Transpose before its Gather.

    That would triple the peer's download.
    """
    nodes = list(branch.node)
    for node in branch.node:
        if node.op_type == "Transpose" and "embed_tokens.weight" in node.input[0]:
            nodes.remove(node)
            user = next(i for i, each in enumerate(nodes) if node.output[0] in each.input)
            nodes.insert(user, node)
    if nodes:
        branch.CopyFrom(
            onnx.helper.make_graph(
                nodes, branch.name, branch.input, branch.output, branch.initializer
            )
        )


def main() -> None:
    peers = {"faster-whisper": for_faster_whisper, "transformers.js": for_transformers_js}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=peers)
    parser.add_argument("repository", help="for example openai/whisper-base")
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    peers[arguments.peer](arguments.repository, arguments.folder)


if __name__ == "__main__":
    main()
