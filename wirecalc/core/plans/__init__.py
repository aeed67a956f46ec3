"""What a method says of its calculation, before there is any number."""
