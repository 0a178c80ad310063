using System.Text;

namespace Rootsmith.Language;

/// <summary>Cuts a text into tokens. Comments and spaces are dropped, and line breaks survive as <see cref="Token.Indent"/>.</summary>
internal sealed class Lexer(string text)
{
    private readonly List<Token> _tokens = [];
    private readonly Dictionary<string, string> _spellings = [];
    private readonly StringBuilder _spelling = new();
    private int _at;
    private int _indent;

    public List<Token> Read(CancellationToken cancellation)
    {
        while (_at < text.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            var c = Peek();
            if (Characters.IsLineBreak(c))
                (_at, _indent) = (_at + 1, 0);
            else if (Characters.IsSpace(c))
                SkipSpace(c);
            else if (c == '#' || (c == '/' && Peek(1) == '/'))
                SkipComment();
            else if (Characters.IsDigit(c) || (c == '.' && Characters.IsDigit(Peek(1))))
                ReadNumber();
            else if (Characters.IsLetter(text, _at) || (c == '_' && Characters.IsLetter(text, _at + 1)))
                ReadName();
            else if (c is '⁻' or '⁺' || Characters.Superscript(c) >= 0)
                ReadSuperscript();
            else
                ReadSymbol(c);
        }

        return _tokens;
    }

    private char Peek(int ahead = 0) => _at + ahead < text.Length ? Characters.Plain(text[_at + ahead]) : '\0';

    private void SkipSpace(char c)
    {
        _at++;
        if (_indent >= 0 && char.IsWhiteSpace(c))
            _indent += c == '\t' ? 8 - _indent % 8 : 1;
    }

    private void SkipComment()
    {
        while (_at < text.Length && !Characters.IsLineBreak(text[_at]))
            _at++;
    }

    private void Take(int count = 1)
    {
        for (; count > 0; count--)
            _spelling.Append(Characters.Plain(text[_at++]));
    }

    private bool TakeDigits()
    {
        var start = _at;
        while (Characters.IsDigit(Peek()))
            Take();
        return _at > start;
    }

    private void Add(TokenKind kind, int start)
    {
        var spelling = _spelling.ToString();
        if (!_spellings.TryGetValue(spelling, out var shared))
            _spellings[spelling] = shared = spelling;
        _tokens.Add(new(kind, shared, start, _at, _indent));
        _spelling.Clear();
        _indent = -1;
    }

    private void ReadNumber()
    {
        var start = _at;
        TakeDigits();
        if (Peek() == '.')
            Take();
        TakeDigits();
        var marks = Peek(1) is '+' or '-' ? 2 : 1;
        if (Peek() is 'e' or 'E' && Characters.IsDigit(Peek(marks)))
            Take(marks);
        TakeDigits();
        Add(TokenKind.Number, start);
    }

    private void ReadName()
    {
        var start = _at;
        while (true)
        {
            var c = Peek();
            if (c == '_' && Peek(1) == '{' && BracedSubscript() is > 0 and var length)
            {
                _spelling.Append('_').Append(text, _at + 2, length);
                _at += length + 3;
            }
            else if (Characters.IsDigit(c) || c is '_' or '\'' || Characters.IsSubscript(c) || Characters.IsAccent(c))
            {
                Take();
            }
            else if (Characters.IsLetter(text, _at) && (_at == start || !EndsName(text[_at - 1])))
            {
                Take(char.IsHighSurrogate(c) ? 2 : 1);
            }
            else
            {
                break;
            }
        }

        var indexed = Peek() == '[' && !_spelling.ToString().Equals("sqrt", StringComparison.OrdinalIgnoreCase);
        while (indexed && Peek() == '[' && TakeIndices())
            _at++;
        Add(TokenKind.Name, start);

        // x₁y and x'y are products.
        static bool EndsName(char c) => Characters.Plain(c) is '}' or '\'' || Characters.IsSubscript(c);
    }

    /// <summary>The length of 12 in LaTeX's x_{12}, or 0.</summary>
    private int BracedSubscript()
    {
        var length = 0;
        while (char.IsLetterOrDigit(Peek(length + 2)))
            length++;
        return Peek(length + 2) == '}' ? length : 0;
    }

    /// <summary>Takes [1, 2] without its spaces and stops on the closing bracket, or else takes nothing.</summary>
    private bool TakeIndices()
    {
        var (start, length) = (_at, _spelling.Length);
        bool found;
        do
        {
            Take();
            SkipBlanks();
            if (Peek() == '-')
                Take();
            found = TakeDigits();
            SkipBlanks();
        }
        while (found && Peek() == ',');

        if (found && Peek() == ']')
        {
            _spelling.Append(']');
            return true;
        }

        (_at, _spelling.Length) = (start, length);
        return false;

        void SkipBlanks()
        {
            while (Peek() == ' ')
                _at++;
        }
    }

    private void ReadSuperscript()
    {
        var start = _at;
        var sign = Peek();
        Add(TokenKind.Power, start);
        if (sign is '⁻' or '⁺')
        {
            _at++;
            Add(sign == '⁻' ? TokenKind.Minus : TokenKind.Plus, start);
        }

        for (; Characters.Superscript(Peek()) is >= 0 and var digit; _at++)
            _spelling.Append((char)('0' + digit));
        if (_spelling.Length == 0)
            throw Unexpected(start);
        Add(TokenKind.Number, start);
    }

    private void ReadSymbol(char c)
    {
        var start = _at;
        var (kind, length) = Symbols.Match(c, Peek(1));
        if (length == 0)
            throw Unexpected(start);
        if (kind is TokenKind.Open or TokenKind.Close)
            _spelling.Append(c);
        else if (kind == TokenKind.Name)
            _spelling.Append("sqrt");
        _at += length;
        Add(kind, start);
    }

    private InvalidInputException Unexpected(int at) =>
        new(ErrorIds.UnexpectedCharacter, Symbols.Explain(text, at), Source.Locate(text, at, at + 1));
}
