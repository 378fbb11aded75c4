"""Sends the words of standard input as they come, and prints each cleaned segment. Usage: client.py [HOST:PORT]"""

import os
import sys

import grpc
from streamingparser.v1 import parser_pb2 as pb
from streamingparser.v1 import parser_pb2_grpc


def print_segments(address, requests):
    key = os.environ.get("STREAMINGPARSER_API_KEY")
    metadata = [("authorization", f"Bearer {key}")] if key else []
    with grpc.insecure_channel(address) as channel:
        try:
            for response in parser_pb2_grpc.ParserServiceStub(channel).Parse(requests, metadata=metadata):
                # Empty for other events, and for a segment of nothing but fillers.
                if response.segment.text:
                    print(response.segment.text, flush=True)
        except grpc.RpcError as error:
            sys.exit(f"{error.code().name}: {error.details()}")


def requests_from(lines):
    for line in lines:
        words = [pb.Word(text=text) for text in line.split()]
        yield pb.ParseRequest(final_words=pb.Words(words=words), end_of_turn=not words)


if __name__ == "__main__":
    # Not sys.stdin: Python cannot exit cleanly while gRPC's thread is reading that.
    standard_input = open(0, encoding="utf-8", closefd=False)
    print_segments(sys.argv[1] if len(sys.argv) > 1 else "localhost:50051", requests_from(standard_input))
