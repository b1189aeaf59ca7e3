# The ring is cut from these, and rear_suspension and sprocket both work out the chain force from them.
params:
  chain: 08B-1
  teeth: 52
