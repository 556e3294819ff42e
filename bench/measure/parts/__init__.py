"""Each part measures one thing into results/NAME.json, and writes about it from that file."""
