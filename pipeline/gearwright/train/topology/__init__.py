"""Works out what a drive consists of and how power runs through it, before it has sizes."""
