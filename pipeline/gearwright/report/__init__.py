"""Makes the pictures, the charts and the HTML report."""
