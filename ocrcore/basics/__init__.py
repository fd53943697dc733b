"""What every stage shares: array types, errors, small sums, and ink as pieces of points."""
