# Other works on the made-up toy line: no trains at all between Cairn and Dale.
works:
  - {between: [Cairn, Dale], tracks: 0}
