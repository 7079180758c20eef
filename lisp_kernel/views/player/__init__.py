"""The `play` view. `player.js` is built from `browser/player`."""
