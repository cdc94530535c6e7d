"""From the elements to SI arrays, and the analyses that several checks share."""
