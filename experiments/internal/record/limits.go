package record

// MaxLabelled is the largest graph of which a trial asks every vertex.
const MaxLabelled = 1 << 20
