"""Writers: results and declarations as text."""
