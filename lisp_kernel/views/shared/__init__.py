"""What more than one view uses."""
