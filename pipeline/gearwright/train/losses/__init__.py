"""Plans the lubrication and predicts the losses."""
